import type { ReactNode } from "react";
import { useWording } from "../forms/wording";
import formStyles from "../styles.css?inline";
import componentStyles from "./components.css?inline";
import { useShared } from "./shared-state";

const styles = { __html: formStyles + componentStyles };

/** React 19 moves a style with these to the head, once. There it would lose its nonce. */
const hoisted = { href: "keyfold", precedence: "keyfold" };

/** A component's outermost element. It brings the styles, so that a host app has no file to import. */
export function Root({
  className = "",
  children,
}: {
  className?: string | undefined;
  children: ReactNode;
}): ReactNode {
  const { style, nonce } = useShared();
  return (
    <div className={`kf-root ${className}`} style={style} lang={useWording().locale} dir="ltr">
      <style
        {...(nonce ? { nonce, suppressHydrationWarning: true } : hoisted)}
        dangerouslySetInnerHTML={styles}
      />
      {children}
    </div>
  );
}
