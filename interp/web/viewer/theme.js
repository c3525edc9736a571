// Light or dark. It follows the system until the user chooses.

import { button } from "./dom.js";

const THEME_KEY = "heddle-theme";

function chosenTheme() {
  try {
    return localStorage.getItem(THEME_KEY);
  } catch {
    return null;
  }
}

export function toggleTheme() {
  const { dataset } = document.documentElement;
  dataset.theme = dataset.theme === "dark" ? "light" : "dark";
  try {
    localStorage.setItem(THEME_KEY, dataset.theme);
  } catch {
    // Without storage, the choice lasts as long as the page.
  }
}

/** Applies the theme, and gives the button that changes it. */
export function themeButton() {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const apply = () => (document.documentElement.dataset.theme = chosenTheme() ?? (dark.matches ? "dark" : "light"));
  dark.addEventListener("change", apply);
  apply();
  return button({ id: "theme", title: "Light or dark (T)", "aria-label": "Light or dark", click: toggleTheme }, "◐");
}
