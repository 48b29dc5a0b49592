/** A person's name from whichever of the three columns they have, or else the fallback. */
export function fullName(
  whole?: string,
  first?: string,
  last?: string,
  fallback?: string,
): string | undefined {
  // Beside a first name, as in German exports, "Name" is the family name.
  const isFamilyName = whole && first && !last && !whole.includes(first) && !whole.includes("@");
  const parts = [first, isFamilyName ? whole : last].filter(Boolean).join(" ");
  // Auth0 and Keycloak fall back on the address for a name.
  return [isFamilyName ? parts : whole, parts, fallback]
    .find((name) => name && !/^\S+@\S+\.\S+$/.test(name))
    ?.normalize("NFC");
}
