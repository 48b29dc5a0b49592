/** What the sign-in and sign-up forms say, on Keyfold's pages and in a host app. */
export const englishWords = {
  signIn: {
    title: "Sign in",
    description: (app: string): string => `Use your fingerprint, face or screen lock to continue to ${app}.`,
    lostPasskey: "Lost your passkey?",
    noAccount: "New here?",
    signUp: "Create an account",
    alreadyEnrolled: "This email address already has an account. Sign in with its passkey.",
    resend: "Resend verification email",
    recover: "Recover your account",
    back: "Back to sign in",
    action: "Sign in with a passkey",
    email: "Email address",
    emailHint: "Optional. Saved passkeys appear here.",
    review: "Review what happened",
    contactSupport: "Contact support",
  },
  signUp: {
    name: "Name",
    title: "Create your account",
    description: "There is no password. You will sign in with your fingerprint, face or screen lock.",
    email: "Email address",
    allowlistHint: "Sign-up is open to approved email addresses only.",
    action: "Create account with a passkey",
    terms: { before: "By creating an account, you accept the ", link: "terms", after: "." },
    haveAccount: "Already have an account?",
    signIn: "Sign in",
    invite: {
      title: "Sign-up is by invitation",
      description: (app: string): string =>
        `If you were invited to ${app}, open the link in your invitation email.`,
    },
    closed: {
      title: "Sign-up is closed",
      description: (app: string): string => `${app} is not taking new accounts at the moment.`,
    },
  },
  checkEmail: {
    title: "Check your email",
    sent: "Follow the link in our email to finish signing up. We sent it to:",
    comeBack: "Then come back here and sign in.",
    openInbox: "Open the local inbox",
  },
  user: {
    menu: "Account menu",
    signedInAs: "Signed in as",
    carryOn: "Continue",
    manage: "Manage account",
    signOut: "Sign out",
  },
  field: {
    required: "Fill in this field.",
    email: "Enter an email address such as name@example.com.",
    invalid: "This is empty, too long or holds characters that cannot be used.",
  },
  requestIdLabel: "Request ID",
  retryAt: (when: string): string => `You can try again ${when}.`,
  failures: {
    cancelled:
      "The passkey prompt was closed or timed out. Try again when you are ready. If you use a security key, it needs a PIN.",
    already_registered:
      "This device already holds a passkey for your account. Use another device or a security key.",
    unsupported: "This browser cannot use passkeys. Update it, or open this page in another browser.",
    unsuitable_authenticator:
      "This device or key cannot hold a passkey. It needs a screen lock, a PIN or a fingerprint.",
    no_pin:
      "Your device or security key did not check who you are. Set up a PIN, fingerprint or screen lock on it, then try again.",
    in_app_browser:
      "Passkeys may not work inside this app. Use its menu to open this page in Safari, Chrome or another browser.",
    wrong_site: "Passkeys do not work at this web address. Open the site at its usual one.",
    authenticator_error:
      "Your device could not finish the passkey request. Try again, or use another device.",
    cookies_blocked:
      "This browser blocks the cookie that signing in needs. Allow cookies for this site and try again.",
    offline: "The server could not be reached. Check your connection and try again.",
    unexpected: "Something went wrong. Try again.",
  },
  reasons: {
    invalid_input: "Something you entered cannot be used. Check it and try again.",
    origin_not_allowed: "This does not work at this web address. Open the site at its usual one.",
    rate_limited: "There have been too many attempts.",
    internal_error:
      "Something went wrong on our side. Try again, and quote the request ID if you contact support.",
    unavailable: "The service is unavailable for the moment. Try again shortly.",
    invalid_challenge: "The passkey request has expired. Try again.",
    invalid_passkey: "This passkey cannot be used here. Try another device or password manager.",
    unknown_passkey:
      "This passkey does not belong to an account here. Try another one, or recover your account.",
    passkey_rejected: "The passkey could not be verified. Try again, or use another one.",
    email_not_verified:
      "Verify your email address before you sign in. The link is in the email that we sent you.",
    account_suspended: "This account is suspended. Contact support to learn more.",
    erasure_pending:
      "This account is closed and will be erased. The link that we emailed you can still cancel that.",
    recovery_pending:
      "A recovery of this account is already in its waiting period. Its new passkey works once that ends.",
    signup_closed: "Sign-up is closed.",
    invitation_required: "Sign-up is by invitation only.",
    signup_not_allowed:
      "Sign-up is not open to this email address. If you have a work email address, try that one.",
    passkey_already_registered: "This passkey is already registered. Use another device or a security key.",
    locked_out: "This is temporarily locked after too many failed attempts.",
    auth_disabled: "Signing in is switched off for the moment. Your account is unchanged; try again later.",
  },
};

/** English sets the shape, so a translation that lacks a message fails the type check. */
export type Words = typeof englishWords;
