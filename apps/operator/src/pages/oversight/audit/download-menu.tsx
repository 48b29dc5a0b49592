import { Button, Menu, MenuItem } from "@keyfold/ui";
import { Braces, Download, Sheet } from "lucide-react";
import type { ReactNode } from "react";
import { download } from "../../../actions/download";
import { words } from "../../../wording";

const { audit } = words;

export function DownloadMenu({ filters, isDisabled }: { filters: object; isDisabled: boolean }): ReactNode {
  function save(format: string): void {
    const query = new URLSearchParams(Object.entries({ ...filters, format }).filter(([, value]) => value));
    download(`/api/admin/audit/download?${query}`);
  }
  return (
    <Menu
      trigger={
        <Button icon={Download} isDisabled={isDisabled}>
          {audit.download.label}
        </Button>
      }
    >
      <MenuItem icon={Sheet} onAction={() => save("csv")}>
        {audit.download.csv}
      </MenuItem>
      <MenuItem icon={Braces} onAction={() => save("json")}>
        {audit.download.json}
      </MenuItem>
    </Menu>
  );
}
