import { Search, X } from "lucide-react";
import type { ReactNode } from "react";
import { Input, SearchField as AriaSearchField, type SearchFieldProps } from "react-aria-components";
import { Button } from "./button";

type Props = Omit<SearchFieldProps, "children" | "className"> & { label: string; placeholder?: string };

export function SearchField({ label, placeholder, ...props }: Props): ReactNode {
  return (
    <AriaSearchField
      aria-label={label}
      maxLength={254}
      {...props}
      className="group relative flex w-full items-center"
    >
      <Search size={16} className="pointer-events-none absolute start-3 text-muted" />
      <Input
        placeholder={placeholder ?? label}
        className="input-box px-9! [&::-webkit-search-cancel-button]:hidden"
      />
      <Button variant="ghost" size="icon" icon={X} className="absolute end-1 group-data-empty:hidden" />
    </AriaSearchField>
  );
}
