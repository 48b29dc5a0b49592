import { spanishWords as forms } from "@keyfold/embed/words/es";
import type { Catalogue } from "../shape";

export const reasons: Catalogue["reasons"] = {
  ...forms.reasons,
  unauthenticated: "Tu sesión se ha cerrado. Inicia sesión para continuar.",
  forbidden: "No tienes permiso para hacer esto.",
  step_up_required: "No ha cambiado nada, porque no has confirmado con tu llave de acceso.",
  not_found: "Eso ya no existe. Puede que se haya quitado desde otro dispositivo.",
  payload_too_large: "Es demasiado para enviarlo de una vez.",
  invalid_token: "Este enlace ha caducado o ya se ha usado.",
  account_changed: "Este navegador tiene ahora la sesión iniciada en otra cuenta. Vuelve a cargar la página.",
  wrong_account: "Esta llave de acceso pertenece a otra cuenta. Vuelve a intentarlo y elige otra.",
  passkey_proof_required: "Confirma con la llave de acceso con la que te registraste.",
  account_restricted: "Esto no es posible durante un tiempo después de recuperar una cuenta.",
  too_many_passkeys: "Tu cuenta ya tiene el máximo de llaves de acceso. Quita una primero.",
  last_passkey: "No puedes quitar tu única llave de acceso. Añade otra primero.",
  address_taken: "Otra cuenta ha ocupado esta dirección desde que la pediste. Elige otra en tu perfil.",
  passkey_not_eligible:
    "Usa una llave de acceso que la cuenta tuviera antes del cambio de dirección de correo.",
  not_disputable: "Esta llave de acceso no tiene nada que impugnar, o ya lo ha hecho.",
  no_pending_recovery: "La recuperación ya no está en espera. Se canceló o ya se ha aplicado.",
  account_not_active: "Esta cuenta se integró en otra. Contacta con el equipo de soporte.",
  invalid_code: "Este código es incorrecto o ha caducado. Revísalo y vuelve a intentarlo.",
  terms_required: "Acepta las condiciones de uso para continuar. Si no las ves, recarga la página.",
  address_in_use: "Esta dirección ya tiene una cuenta.",
  merge_not_open: "Esta fusión ya no espera ningún código.",
  merge_swapped: "El equipo de soporte ha cambiado la cuenta que se conserva. Revísalo antes de confirmar.",
  primary_only: "Solo se puede elegir desde la cuenta que se conserva.",
  code_used: "Ya has introducido tu código.",
  code_exhausted: "Ha habido demasiados intentos con ese código. Pide otro al equipo de soporte.",
  export_not_ready: "Esta copia no está lista o se ha borrado.",
};
