import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { BrandMark, useBrand } from "../brand/brand";
import { IconTile } from "../feedback/icon-tile";
import type { Tone } from "../feedback/tones";
import { PageTitle } from "./page-title";

interface AuthScreenProps {
  title: string;
  description?: ReactNode;
  icon?: LucideIcon;
  tone?: Tone;
  footer?: ReactNode;
  children?: ReactNode;
}

/** A screen with one job and no shell: signing in, or the landing page of a mailed link. */
export function AuthScreen({
  title,
  description,
  icon,
  tone = "accent",
  footer,
  children,
}: AuthScreenProps): ReactNode {
  const brand = useBrand();
  return (
    <main className="min-h-dvh bg-radial-[70%_45%_at_top] from-accent-soft to-canvas px-4 pt-10 pb-12 sm:pt-[14vh]">
      <div className="mx-auto flex max-w-105 flex-col items-center gap-7 *:max-w-full">
        <BrandMark />
        <div className="w-full overflow-hidden rounded-2xl border bg-surface shadow-raised">
          <div className="flex flex-col gap-5 px-6 py-8 sm:px-9 sm:py-9">
            <div className="mb-1 flex flex-col items-center gap-1.5 text-center">
              {icon && (
                <div className="mb-3">
                  <IconTile icon={icon} tone={tone} isLarge />
                </div>
              )}
              <PageTitle>{title}</PageTitle>
              {description && <div className="text-pretty wrap-anywhere text-muted">{description}</div>}
            </div>
            {children}
          </div>
          {footer && <div className="border-t bg-canvas/60 px-6 py-4 text-center text-muted">{footer}</div>}
        </div>
        {brand?.footer}
      </div>
    </main>
  );
}
