import { type ReactNode, useEffect, useRef } from "react";

interface CardProps {
  title: string;
  description?: ReactNode;
  footer?: ReactNode;
  /** For a card that replaces the one whose button had the focus. */
  takesFocus: boolean;
  children?: ReactNode;
}

export function Card({ title, description, footer, takesFocus, children }: CardProps): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (takesFocus) heading.current?.focus();
  }, [takesFocus]);
  return (
    <div className="kf-card">
      <div className="kf-body">
        <div className="kf-head">
          <h2 className="kf-title" ref={heading} tabIndex={-1}>
            {title}
          </h2>
          {description && <p className="kf-text kf-muted">{description}</p>}
        </div>
        {children}
      </div>
      {footer && <div className="kf-foot kf-muted">{footer}</div>}
    </div>
  );
}
