import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Menu as AriaMenu, MenuItem as AriaMenuItem, MenuTrigger, Popover } from "react-aria-components";

interface MenuProps {
  /** A `Button` or `IconButton`. */
  trigger: ReactNode;
  header?: ReactNode;
  children: ReactNode;
}

export function Menu({ trigger, header, children }: MenuProps): ReactNode {
  return (
    <MenuTrigger>
      {trigger}
      <Popover
        placement="bottom end"
        className="floating-panel max-w-[min(20rem,calc(100vw-2rem))] min-w-56 overflow-auto"
      >
        {header && <div className="border-b px-4 py-3">{header}</div>}
        <AriaMenu className="p-1.5 outline-none">{children}</AriaMenu>
      </Popover>
    </MenuTrigger>
  );
}

interface MenuItemProps {
  icon: LucideIcon;
  isDangerous?: boolean;
  isDisabled?: boolean;
  onAction: () => void;
  children: string;
}

export function MenuItem({ icon: Icon, isDangerous, children, ...props }: MenuItemProps): ReactNode {
  return (
    <AriaMenuItem
      {...props}
      textValue={children}
      className={`option-row ${isDangerous ? "text-danger" : ""}`}
    >
      <Icon size={16} className={isDangerous ? "" : "text-muted"} />
      {children}
    </AriaMenuItem>
  );
}
