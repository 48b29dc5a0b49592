import type { Language } from "@keyfold/db";
import type { Config } from "../../../base/config/config";

const labels: Record<Language, [support: string, privacy: string]> = {
  en: ["Contact support", "Privacy notice"],
  de: ["Support kontaktieren", "Datenschutzerklärung"],
  fr: ["Contacter l’assistance", "Politique de confidentialité"],
  es: ["Contactar con soporte", "Política de privacidad"],
};

export function footerLinks(
  { supportUrl, privacyUrl }: Config,
  language: Language,
): { label: string; url: string }[] {
  const [support, privacy] = labels[language];
  return [
    ...(supportUrl ? [{ label: support, url: supportUrl }] : []),
    ...(privacyUrl ? [{ label: privacy, url: privacyUrl }] : []),
  ];
}
