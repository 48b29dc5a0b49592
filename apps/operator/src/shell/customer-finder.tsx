import { Dialog, FailureNotice, SearchField } from "@keyfold/ui";
import { useNavigate } from "@tanstack/react-router";
import { Search } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Autocomplete, Button, ListBox, ListBoxItem } from "react-aria-components";
import { customerPath } from "../people/customer-link";
import { CustomerOption, useCustomerSearch } from "../people/customer-search";
import { InvitationLink } from "../people/invitation-link";
import { words } from "../wording";
import { useFoundPages } from "./find-pages";

const { finder } = words.shell;
const isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);

export function CustomerFinder(): ReactNode {
  const [isOpen, setOpen] = useState(false);

  useEffect(() => {
    function openOnShortcut(event: KeyboardEvent): void {
      // On a layout without Latin letters, the key's place stands in for its letter.
      const isK = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === "k" : event.code === "KeyK";
      if (!isK || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
      event.preventDefault();
      setOpen(true);
    }
    // Captured, since fields and menus keep their keys to themselves.
    addEventListener("keydown", openOnShortcut, true);
    return () => removeEventListener("keydown", openOnShortcut, true);
  }, []);

  return (
    <>
      <Button
        onPress={() => setOpen(true)}
        className="flex min-h-10 w-full max-w-sm cursor-pointer items-center gap-2.5 rounded-lg border bg-surface px-3 text-muted shadow-card hover:text-ink"
      >
        <Search size={16} />
        <span className="flex-1 truncate text-start">{finder.title}</span>
        <kbd className="rounded-md bg-sunken px-1.5 font-sans text-xs/5 max-sm:hidden">
          {isApple ? finder.appleShortcut : finder.shortcut}
        </kbd>
      </Button>
      {isOpen && <FinderDialog onClose={() => setOpen(false)} />}
    </>
  );
}

function FinderDialog({ onClose }: { onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const [typed, setTyped] = useState("");
  const search = typed.trim();
  const { matches: page, error } = useCustomerSearch(search, 6);
  const pages = useFoundPages(search);
  const listPath = `/customers?${new URLSearchParams({ search })}`;

  function go(href: string): void {
    onClose();
    void navigate({ href });
  }

  /** Enter with no match highlighted, as after a paste: the first page or the only customer opens, or else the list. */
  function submit(): void {
    const hasMatches = pages.length + (page?.items.length ?? 0) > 0;
    if (!search || (hasMatches && document.activeElement?.hasAttribute("aria-activedescendant"))) return;
    const [only, another] = page?.items ?? [];
    go(pages[0]?.href ?? (only && !another ? customerPath(only.id) : listPath));
  }

  function status(): string {
    if (!search) return finder.hint;
    return page ? words.customers.noMatch(search) : finder.searching;
  }

  return (
    <Dialog title={finder.title} placement="top" onClose={onClose}>
      <Autocomplete inputValue={typed} onInputChange={setTyped}>
        <SearchField autoFocus label={finder.field} onSubmit={submit} />
        <FailureNotice error={error} />
        <ListBox
          aria-label={finder.results}
          onAction={(href) => go(String(href))}
          className="-mx-1 -mt-2 min-h-14 outline-none"
          renderEmptyState={() =>
            !error && <p className="px-4 py-4 text-center wrap-anywhere text-muted">{status()}</p>
          }
        >
          {pages.map(({ href, label, icon: Icon }) => (
            <ListBoxItem key={href} id={href} textValue={label} className="option-row">
              <Icon size={17} className="text-muted" />
              <span className="flex-1">{label}</span>
              <span className="text-xs text-muted">{finder.page}</span>
            </ListBoxItem>
          ))}
          {page?.items.map((customer) => (
            <CustomerOption key={customer.id} id={customerPath(customer.id)} customer={customer} />
          ))}
          {page?.nextCursor && (
            <ListBoxItem id={listPath} className="option-row justify-center font-medium text-accent-ink">
              {finder.showAll}
            </ListBoxItem>
          )}
        </ListBox>
      </Autocomplete>
      {page?.items.length === 0 && pages.length === 0 && (
        <p className="-mt-5 mb-2 text-center">
          <InvitationLink search={search} onClick={onClose}>
            {words.customers.tryInvitations}
          </InvitationLink>
        </p>
      )}
    </Dialog>
  );
}
