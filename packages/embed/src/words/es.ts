import type { Words } from "./en";

export const spanishWords: Words = {
  signIn: {
    title: "Inicia sesión",
    description: (app) => `Usa tu huella, tu cara o el bloqueo de pantalla para entrar en ${app}.`,
    lostPasskey: "¿Has perdido tu llave de acceso?",
    noAccount: "¿No tienes cuenta?",
    signUp: "Crea una",
    alreadyEnrolled: "Esta dirección ya tiene una cuenta. Inicia sesión con su llave de acceso.",
    resend: "Reenviar el enlace",
    recover: "Recuperar tu cuenta",
    back: "Volver al inicio de sesión",
    action: "Entrar con llave de acceso",
    email: "Dirección de correo",
    emailHint: "Opcional. Tus llaves de acceso aparecen aquí.",
    review: "Ver qué ha pasado",
    contactSupport: "Contactar con soporte",
  },
  signUp: {
    name: "Nombre",
    title: "Crea tu cuenta",
    description: "No hay contraseña. Iniciarás sesión con tu huella, tu cara o el bloqueo de pantalla.",
    email: "Dirección de correo",
    allowlistHint: "El registro solo está abierto a direcciones autorizadas.",
    action: "Crear cuenta con llave",
    terms: { before: "Al crear una cuenta, aceptas las ", link: "condiciones de uso", after: "." },
    haveAccount: "¿Ya tienes una cuenta?",
    signIn: "Inicia sesión",
    invite: {
      title: "El registro es por invitación",
      description: (app) => `Si te han invitado a ${app}, abre el enlace del correo de invitación.`,
    },
    closed: {
      title: "El registro está cerrado",
      description: (app) => `${app} no admite cuentas nuevas por ahora.`,
    },
  },
  checkEmail: {
    title: "Revisa tu correo",
    sent: "Sigue el enlace de nuestro correo para terminar el registro. Lo hemos enviado a:",
    comeBack: "Después, vuelve aquí e inicia sesión.",
    openInbox: "Abrir el buzón local",
  },
  user: {
    menu: "Menú de la cuenta",
    signedInAs: "Sesión iniciada como",
    carryOn: "Continuar",
    manage: "Gestionar la cuenta",
    signOut: "Cerrar sesión",
  },
  field: {
    required: "Rellena este campo.",
    email: "Escribe una dirección como nombre@example.com.",
    invalid: "El texto está vacío, es demasiado largo o contiene caracteres no permitidos.",
  },
  requestIdLabel: "ID de la solicitud",
  retryAt: (when) => `Podrás volver a intentarlo ${when}.`,
  failures: {
    cancelled:
      "La solicitud de llave de acceso se ha cerrado o ha caducado. Vuelve a intentarlo cuando quieras. Una llave de seguridad necesita un PIN.",
    already_registered:
      "Este dispositivo ya tiene una llave de acceso de tu cuenta. Usa otro dispositivo o una llave de seguridad.",
    unsupported: "Este navegador no admite llaves de acceso. Actualízalo o abre esta página en otro.",
    unsuitable_authenticator:
      "Este dispositivo o llave no puede guardar una llave de acceso. Necesita un bloqueo de pantalla, un PIN o una huella.",
    no_pin:
      "Tu dispositivo o llave de seguridad no ha comprobado quién eres. Configura un PIN, una huella o un bloqueo de pantalla y vuelve a intentarlo.",
    in_app_browser:
      "Puede que las llaves de acceso no funcionen dentro de esta aplicación. Usa su menú para abrir esta página en Safari, Chrome u otro navegador.",
    wrong_site:
      "Las llaves de acceso no funcionan en esta dirección. Abre el sitio en su dirección habitual.",
    authenticator_error:
      "Tu dispositivo no ha podido completar la solicitud de llave de acceso. Vuelve a intentarlo o usa otro dispositivo.",
    cookies_blocked:
      "Este navegador bloquea la cookie necesaria para iniciar sesión. Permite las cookies de este sitio e inténtalo de nuevo.",
    offline: "No se ha podido conectar con el servidor. Comprueba tu conexión y vuelve a intentarlo.",
    unexpected: "Algo ha salido mal. Vuelve a intentarlo.",
  },
  reasons: {
    invalid_input: "Algo de lo que has escrito no es válido. Revísalo y vuelve a intentarlo.",
    origin_not_allowed: "Esto no funciona en esta dirección. Abre el sitio en su dirección habitual.",
    rate_limited: "Ha habido demasiados intentos.",
    internal_error:
      "Algo ha fallado por nuestra parte. Vuelve a intentarlo e indica el ID de la solicitud si contactas con el equipo de soporte.",
    unavailable: "El servicio no está disponible ahora mismo. Vuelve a intentarlo en breve.",
    invalid_challenge: "La solicitud de llave de acceso ha caducado. Vuelve a intentarlo.",
    invalid_passkey:
      "Esta llave de acceso no se puede usar aquí. Prueba con otro dispositivo o gestor de contraseñas.",
    unknown_passkey:
      "Esta llave de acceso no pertenece a ninguna cuenta de aquí. Prueba con otra o recupera tu cuenta.",
    passkey_rejected: "No se ha podido verificar la llave de acceso. Vuelve a intentarlo o usa otra.",
    email_not_verified:
      "Verifica tu dirección de correo antes de iniciar sesión. El enlace está en el correo que te enviamos.",
    account_suspended: "Esta cuenta está suspendida. Contacta con el equipo de soporte para saber más.",
    erasure_pending:
      "Esta cuenta está cerrada y se va a eliminar. Aún puedes cancelarlo con el enlace que te enviamos.",
    recovery_pending:
      "Ya hay una recuperación de esta cuenta en espera. Su nueva llave de acceso funcionará cuando termine el plazo.",
    signup_closed: "El registro está cerrado.",
    invitation_required: "El registro es solo por invitación.",
    signup_not_allowed:
      "El registro no está abierto a esta dirección. Si tienes una de trabajo, prueba con ella.",
    passkey_already_registered:
      "Esta llave de acceso ya está registrada. Usa otro dispositivo o una llave de seguridad.",
    locked_out: "El acceso está bloqueado temporalmente tras demasiados intentos fallidos.",
    auth_disabled:
      "El inicio de sesión está desactivado por ahora. Tu cuenta no ha cambiado; inténtalo más tarde.",
  },
};
