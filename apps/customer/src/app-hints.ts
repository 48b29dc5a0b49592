const query = new URLSearchParams(location.search);

/** What an app's OpenID Connect request suggested. Read once, so that it holds from sign-in to sign-up and back. */
export const appHints = {
  email: query.get("login_hint") ?? undefined,
  languages: (query.get("ui_locales") ?? "")
    .split(" ")
    .filter((tag) => /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(tag)),
};
