import { Button, Card, EmptyState, IconButton, ItemList, Menu, MenuItem, Page, QueryView } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Ellipsis, Pencil, Plus, Trash2, UsersRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { trpc } from "../../../api";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { DeleteGroupDialog, type Group, GroupDialog } from "./group-dialogs";
import { GroupItem } from "./group-item";

const { groups: say } = words;

export default function GroupsPage(): ReactNode {
  const mayManage = useCan()("groups:manage");
  const query = useQuery(trpc.operator.groups.list.queryOptions({}));
  const [editing, setEditing] = useState<{ group?: Group }>();
  const [deleting, setDeleting] = useState<Group>();

  const create = mayManage && (
    <Button variant="primary" icon={Plus} onPress={() => setEditing({})}>
      {say.create.title}
    </Button>
  );
  const menuOf = (group: Group): ReactNode => (
    <Menu trigger={<IconButton icon={Ellipsis} label={say.actions(group.name)} />}>
      <MenuItem icon={Pencil} onAction={() => setEditing({ group })}>
        {say.edit.title}
      </MenuItem>
      <MenuItem icon={Trash2} isDangerous onAction={() => setDeleting(group)}>
        {say.delete.open}
      </MenuItem>
    </Menu>
  );
  return (
    <Page title={say.title} description={say.description} actions={create}>
      <Card>
        <QueryView query={query}>
          {({ items }) =>
            items.length === 0 ? (
              <EmptyState icon={UsersRound} title={say.empty.title}>
                {say.empty.body}
              </EmptyState>
            ) : (
              <ItemList label={say.title}>
                {items.map((group) => (
                  <GroupItem key={group.name} group={group}>
                    {mayManage && menuOf(group)}
                  </GroupItem>
                ))}
              </ItemList>
            )
          }
        </QueryView>
      </Card>
      {editing && <GroupDialog {...editing} onClose={() => setEditing(undefined)} />}
      {deleting && <DeleteGroupDialog group={deleting} onClose={() => setDeleting(undefined)} />}
    </Page>
  );
}
