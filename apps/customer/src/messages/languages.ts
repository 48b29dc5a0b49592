import type { Outputs } from "../api";
import type { Core, Rest } from "./shape";

export type Language = NonNullable<Outputs["gdpr"]["language"]["language"]>;

interface Translation {
  /** In the language itself. */
  name: string;
  core: () => Promise<{ core: Core }>;
  rest: () => Promise<{ rest: Rest }>;
}

export const languages: Record<Language, Translation> = {
  en: { name: "English", core: () => import("./en/core"), rest: () => import("./en") },
  de: { name: "Deutsch", core: () => import("./de/core"), rest: () => import("./de") },
  fr: { name: "Français", core: () => import("./fr/core"), rest: () => import("./fr") },
  es: { name: "Español", core: () => import("./es/core"), rest: () => import("./es") },
};
