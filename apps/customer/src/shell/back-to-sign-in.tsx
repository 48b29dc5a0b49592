import { Link, useSearch } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useMessages } from "../messages/catalogue";

export function BackToSignIn(): ReactNode {
  const { next } = useSearch({ from: "__root__" });
  return (
    <Link to="/sign-in" search={{ next }} className="link">
      {useMessages().signIn.back}
    </Link>
  );
}
