import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Button as AriaButton, type ButtonProps as AriaButtonProps } from "react-aria-components";

const variants = {
  primary: "bg-accent text-on-accent shadow-card hover:bg-accent-hover",
  secondary: "border bg-surface shadow-card hover:bg-sunken",
  ghost: "text-muted hover:bg-sunken hover:text-ink",
  danger: "bg-danger text-surface shadow-card hover:bg-danger/90",
};

const sizes = {
  small: "min-h-8 px-3 py-1",
  medium: "min-h-10 px-4 py-1.5",
  wide: "min-h-11 w-full px-4 py-2",
  icon: "size-8",
};

interface ButtonLook {
  variant?: keyof typeof variants;
  size?: keyof typeof sizes;
}

/** For a link that should look like a button. */
export function buttonClass({ variant = "secondary", size = "medium" }: ButtonLook = {}): string {
  return `inline-flex max-w-full shrink-0 cursor-pointer items-center justify-center gap-2 rounded-lg text-center text-sm font-medium transition-colors disabled:pointer-events-none disabled:opacity-50 data-pending:cursor-progress ${variants[variant]} ${sizes[size]}`;
}

export interface ButtonProps extends ButtonLook, Omit<AriaButtonProps, "children" | "className"> {
  icon?: LucideIcon;
  className?: string;
  children?: ReactNode;
}

export function Button({
  variant,
  size,
  icon: Icon,
  className = "",
  children,
  ...props
}: ButtonProps): ReactNode {
  return (
    <AriaButton {...props} className={`${buttonClass({ variant, size })} ${className}`}>
      {props.isPending ? <LoaderCircle size={16} className="animate-spin" /> : Icon && <Icon size={16} />}
      {children}
    </AriaButton>
  );
}

export function IconButton({
  label,
  ...props
}: ButtonProps & { icon: LucideIcon; label: string }): ReactNode {
  return <Button variant="ghost" size="icon" aria-label={label} {...props} />;
}
