import { Dialog, FailureNotice, Person, SearchField, useSettledValue } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import { Search } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Autocomplete, Button, ListBox, ListBoxItem } from "react-aria-components";
import { trpc } from "../api";
import { customerPath } from "../pages/customers/customer-link";
import { CustomerStatus } from "../pages/customers/customer-status";
import { words } from "../wording";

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
  const settled = useSettledValue(search);
  const query = useQuery(
    trpc.operator.customers.list.queryOptions({ search: settled, limit: 6 }, { enabled: settled !== "" }),
  );
  // Matches for earlier text are never offered, so that a quick Enter cannot open the wrong person.
  const page = search === settled ? query.data : undefined;
  const listPath = `/customers?${new URLSearchParams({ search })}`;

  function go(href: string): void {
    onClose();
    void navigate({ href });
  }

  /** Enter with no match highlighted, as after a paste: the only match opens, or else the list. */
  function submit(): void {
    if (!search || (page?.items.length && document.activeElement?.hasAttribute("aria-activedescendant")))
      return;
    const [only, another] = page?.items ?? [];
    go(only && !another ? customerPath(only.id) : listPath);
  }

  function status(): string {
    if (!search) return finder.hint;
    return page ? finder.noMatch(search) : finder.searching;
  }

  return (
    <Dialog title={finder.title} placement="top" onClose={onClose}>
      <Autocomplete inputValue={typed} onInputChange={setTyped}>
        <SearchField autoFocus label={words.customers.search} onSubmit={submit} />
        <FailureNotice error={query.error} />
        <ListBox
          aria-label={finder.matches}
          onAction={(href) => go(String(href))}
          className="-mx-1 -mt-2 min-h-14 outline-none"
          renderEmptyState={() =>
            !query.error && <p className="px-4 py-4 text-center wrap-anywhere text-muted">{status()}</p>
          }
        >
          {page?.items.map((customer) => (
            <ListBoxItem
              key={customer.id}
              id={customerPath(customer.id)}
              textValue={customer.email}
              className="option-row justify-between py-2"
            >
              <Person {...customer} />
              <CustomerStatus customer={customer} />
            </ListBoxItem>
          ))}
          {page?.nextCursor && (
            <ListBoxItem id={listPath} className="option-row justify-center font-medium text-accent-ink">
              {finder.showAll}
            </ListBoxItem>
          )}
        </ListBox>
      </Autocomplete>
    </Dialog>
  );
}
