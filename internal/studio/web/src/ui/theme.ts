// Light and dark. The page follows the system until the user chooses.

import { iconButton } from "./controls";
import { recall, remember } from "./storage";

export function themeButton(): HTMLButtonElement {
  const style = document.documentElement.style;
  style.colorScheme = recall<string>("theme") ?? "";
  return iconButton("theme", "theme", "Switch between light and dark", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    style.colorScheme = (style.colorScheme || system) === "dark" ? "light" : "dark";
    remember("theme", style.colorScheme === system ? undefined : style.colorScheme);
  });
}
