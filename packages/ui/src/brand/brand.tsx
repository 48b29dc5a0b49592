import { accentProperties } from "@keyfold/embed/brand/accent";
import { KeyRound } from "lucide-react";
import { createContext, type ReactNode, use, useLayoutEffect, useState } from "react";

interface Brand {
  name: string;
  accent: string;
  logoUrl: string | null;
  /** Shown under every screen that stands alone. */
  footer?: ReactNode;
}

const BrandContext = createContext<Brand | null>(null);

export function BrandProvider({ brand, children }: { brand: Brand; children: ReactNode }): ReactNode {
  useLayoutEffect(() => {
    for (const [name, value] of Object.entries(accentProperties(brand.accent)))
      document.documentElement.style.setProperty(name, value);
  }, [brand.accent]);
  useLayoutEffect(() => {
    if (brand.logoUrl) document.querySelector("link[rel=icon]")?.setAttribute("href", brand.logoUrl);
  }, [brand.logoUrl]);
  return <BrandContext value={brand}>{children}</BrandContext>;
}

/** Null only when the server could not be reached to ask for it. */
export function useBrand(): Brand | null {
  return use(BrandContext);
}

export function BrandMark(): ReactNode {
  const brand = useBrand();
  // A wide logo is a wordmark: it spells the name itself, and needs the room.
  const [isWide, setWide] = useState(false);
  if (!brand) return null;
  return (
    <span className="flex min-w-0 items-center gap-2.5 text-base font-semibold tracking-tight">
      {brand.logoUrl ? (
        <img
          src={brand.logoUrl}
          alt=""
          className={`h-8 object-contain ${isWide ? "max-w-60 min-w-0" : "max-w-20 shrink-0"}`}
          onLoad={({ currentTarget: logo }) => setWide(logo.naturalWidth > 2.5 * logo.naturalHeight)}
        />
      ) : (
        <span className="grid size-8 shrink-0 place-items-center rounded-lg bg-accent text-on-accent">
          <KeyRound size={17} />
        </span>
      )}
      <bdi className={isWide ? "sr-only" : "truncate"}>{brand.name}</bdi>
    </span>
  );
}
