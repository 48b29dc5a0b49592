import type { Catalogue } from "../shape";

export const reasons: Catalogue["reasons"] = {
  invalid_input: "Algo de lo que has escrito no es válido. Revísalo y vuelve a intentarlo.",
  unauthenticated: "Tu sesión se ha cerrado. Inicia sesión para continuar.",
  forbidden: "No tienes permiso para hacer esto.",
  origin_not_allowed: "Esto no funciona en esta dirección. Abre el sitio en su dirección habitual.",
  step_up_required: "No ha cambiado nada, porque no has confirmado con tu llave de acceso.",
  not_found: "Eso ya no existe. Puede que se haya quitado desde otro dispositivo.",
  payload_too_large: "Es demasiado para enviarlo de una vez.",
  rate_limited: "Ha habido demasiados intentos.",
  internal_error:
    "Algo ha fallado por nuestra parte. Vuelve a intentarlo e indica el ID de la solicitud si contactas con el equipo de soporte.",
  unavailable: "El servicio no está disponible ahora mismo. Vuelve a intentarlo en breve.",
  invalid_challenge: "La solicitud de llave de acceso ha caducado. Vuelve a intentarlo.",
  invalid_passkey:
    "Esta llave de acceso no se puede usar aquí. Prueba con otro dispositivo o gestor de contraseñas.",
  invalid_token: "Este enlace ha caducado o ya se ha usado.",
  unknown_passkey:
    "Esta llave de acceso no pertenece a ninguna cuenta de aquí. Prueba con otra o recupera tu cuenta.",
  passkey_rejected: "No se ha podido verificar la llave de acceso. Vuelve a intentarlo o usa otra.",
  wrong_account: "Esta llave de acceso pertenece a otra cuenta. Vuelve a intentarlo y elige otra.",
  email_not_verified:
    "Verifica tu dirección de correo antes de iniciar sesión. El enlace está en el correo que te enviamos.",
  passkey_proof_required: "Confirma con la llave de acceso con la que te registraste.",
  account_suspended: "Esta cuenta está suspendida. Contacta con el equipo de soporte para saber más.",
  erasure_pending:
    "Esta cuenta está cerrada y se va a eliminar. Aún puedes cancelarlo con el enlace que te enviamos.",
  account_restricted: "Esto no es posible durante un tiempo después de recuperar una cuenta.",
  signup_closed: "El registro está cerrado.",
  invitation_required: "El registro es solo por invitación.",
  signup_not_allowed:
    "El registro no está abierto a esta dirección. Si tienes una de trabajo, prueba con ella.",
  passkey_already_registered:
    "Esta llave de acceso ya está registrada. Usa otro dispositivo o una llave de seguridad.",
  too_many_passkeys: "Tu cuenta ya tiene el máximo de llaves de acceso. Quita una primero.",
  last_passkey: "No puedes quitar tu única llave de acceso. Añade otra primero.",
  address_taken: "Otra cuenta ha ocupado esta dirección desde que la pediste. Elige otra en tu perfil.",
  invalid_code: "Este código es incorrecto o ha caducado. Revísalo y vuelve a intentarlo.",
  terms_required: "Acepta las condiciones de uso para continuar. Si no las ves, recarga la página.",
  address_in_use: "Esta dirección ya tiene una cuenta.",
  merge_not_open: "Esta fusión ya no espera ningún código.",
  merge_swapped: "El equipo de soporte ha cambiado la cuenta que se conserva. Revísalo antes de confirmar.",
  primary_only: "Solo se puede elegir desde la cuenta que se conserva.",
  code_used: "Ya has introducido tu código.",
  code_exhausted: "Ha habido demasiados intentos con ese código. Pide otro al equipo de soporte.",
  export_not_ready: "Esta copia no está lista o se ha borrado.",
  locked_out: "Esta cuenta está bloqueada tras demasiados intentos fallidos.",
  auth_disabled:
    "El inicio de sesión está desactivado por ahora. Tu cuenta no ha cambiado; inténtalo más tarde.",
};
