import { frenchWords as forms } from "@keyfold/embed/words/fr";
import type { Catalogue } from "../shape";

export const reasons: Catalogue["reasons"] = {
  ...forms.reasons,
  unauthenticated: "Votre session a pris fin. Connectez-vous pour continuer.",
  forbidden: "Vous n’avez pas l’autorisation de faire cela.",
  step_up_required: "Rien n’a été modifié, car vous n’avez pas confirmé avec votre clé d’accès.",
  not_found: "Cet élément n’existe plus. Il a peut-être été supprimé sur un autre appareil.",
  payload_too_large: "C’est trop volumineux pour un seul envoi.",
  invalid_token: "Ce lien a expiré ou a déjà été utilisé.",
  account_changed: "Ce navigateur est désormais connecté à un autre compte. Rechargez la page.",
  wrong_account: "Cette clé d’accès appartient à un autre compte. Réessayez avec une autre.",
  passkey_proof_required: "Confirmez avec la clé d’accès créée lors de votre inscription.",
  account_restricted:
    "Cette action est impossible pendant un certain temps après la récupération d’un compte.",
  too_many_passkeys: "Votre compte a atteint le nombre maximal de clés d’accès. Supprimez-en d’abord une.",
  last_passkey: "Votre seule clé d’accès ne peut pas être supprimée. Ajoutez-en d’abord une autre.",
  address_taken:
    "Un autre compte a pris cette adresse depuis votre demande. Choisissez-en une autre dans votre profil.",
  passkey_not_eligible: "Utilisez une clé d’accès que le compte avait avant le changement d’adresse e-mail.",
  not_disputable: "Cette clé d’accès n’a rien à contester, ou l’a déjà fait.",
  no_pending_recovery: "La récupération n’est plus en attente. Elle a été annulée ou a pris effet.",
  account_not_active: "Ce compte a été intégré à un autre. Contactez l’assistance.",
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
};
