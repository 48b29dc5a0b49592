import type { Catalogue } from "../shape";

export const reasons: Catalogue["reasons"] = {
  invalid_input: "L’une de vos saisies n’est pas valide. Vérifiez-la et réessayez.",
  unauthenticated: "Votre session a pris fin. Connectez-vous pour continuer.",
  forbidden: "Vous n’avez pas l’autorisation de faire cela.",
  origin_not_allowed: "Cela ne fonctionne pas à cette adresse. Ouvrez le site à son adresse habituelle.",
  step_up_required: "Rien n’a été modifié, car vous n’avez pas confirmé avec votre clé d’accès.",
  not_found: "Cet élément n’existe plus. Il a peut-être été supprimé sur un autre appareil.",
  payload_too_large: "C’est trop volumineux pour un seul envoi.",
  rate_limited: "Il y a eu trop de tentatives.",
  internal_error:
    "Une erreur s’est produite de notre côté. Réessayez, et indiquez l’identifiant de la requête si vous contactez l’assistance.",
  unavailable: "Le service est momentanément indisponible. Réessayez dans un instant.",
  invalid_challenge: "La demande de clé d’accès a expiré. Réessayez.",
  invalid_passkey:
    "Cette clé d’accès ne peut pas être utilisée ici. Essayez un autre appareil ou gestionnaire de mots de passe.",
  invalid_token: "Ce lien a expiré ou a déjà été utilisé.",
  unknown_passkey:
    "Cette clé d’accès ne correspond à aucun compte ici. Essayez-en une autre ou récupérez votre compte.",
  passkey_rejected: "La clé d’accès n’a pas pu être vérifiée. Réessayez ou utilisez-en une autre.",
  wrong_account: "Cette clé d’accès appartient à un autre compte. Réessayez avec une autre.",
  email_not_verified:
    "Vérifiez votre adresse e-mail avant de vous connecter. Le lien se trouve dans l’e-mail que nous vous avons envoyé.",
  passkey_proof_required: "Confirmez avec la clé d’accès créée lors de votre inscription.",
  account_suspended: "Ce compte est suspendu. Contactez l’assistance pour en savoir plus.",
  erasure_pending:
    "Ce compte est fermé et sera supprimé. Le lien reçu par e-mail permet encore d’annuler la suppression.",
  account_restricted:
    "Cette action est impossible pendant un certain temps après la récupération d’un compte.",
  signup_closed: "Les inscriptions sont fermées.",
  invitation_required: "L’inscription se fait uniquement sur invitation.",
  signup_not_allowed:
    "L’inscription n’est pas ouverte à cette adresse. Si vous avez une adresse professionnelle, essayez-la.",
  passkey_already_registered:
    "Cette clé d’accès est déjà enregistrée. Utilisez un autre appareil ou une clé de sécurité.",
  too_many_passkeys: "Votre compte a atteint le nombre maximal de clés d’accès. Supprimez-en d’abord une.",
  last_passkey: "Votre seule clé d’accès ne peut pas être supprimée. Ajoutez-en d’abord une autre.",
  address_taken:
    "Un autre compte a pris cette adresse depuis votre demande. Choisissez-en une autre dans votre profil.",
  invalid_code: "Ce code est incorrect ou a expiré. Vérifiez-le et réessayez.",
  terms_required:
    "Acceptez les conditions d’utilisation pour continuer. Si elles ne s’affichent pas, actualisez la page.",
  address_in_use: "Cette adresse a déjà un compte.",
  merge_not_open: "Cette fusion n’attend plus de codes.",
  merge_swapped: "L’assistance a changé le compte à conserver. Vérifiez avant de confirmer.",
  primary_only: "Ce choix ne peut se faire que depuis le compte conservé.",
  code_used: "Vous avez déjà saisi votre code.",
  code_exhausted: "Ce code a fait l’objet de trop d’essais. Demandez-en un nouveau à l’assistance.",
  export_not_ready: "Cette copie n’est pas prête ou a été supprimée.",
  locked_out: "Ce compte est verrouillé après trop d’échecs.",
  auth_disabled: "La connexion est temporairement désactivée. Votre compte est intact ; réessayez plus tard.",
};
