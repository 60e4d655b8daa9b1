import { DirectionsBoat, Favorite } from "@mui/icons-material";
import { AppBar, Toolbar } from "@mui/material";
import Link from "next/link";
import { useSelector } from "react-redux";

export default function Bar() {
  const count = useSelector(({ saved }) => saved.length);
  return (
    <AppBar position="static">
      <Toolbar className="gap-4">
        <DirectionsBoat />
        <Link href="/">Ferries</Link>
        <Link id="guide" href="/guides/0">Guides</Link>
        <Favorite className="ml-auto" />
        <output>{count} saved</output>
      </Toolbar>
    </AppBar>
  );
}
