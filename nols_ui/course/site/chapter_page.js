// Brings a page of text and figures in the static course to life.

import { enliven } from "../lesson/reader.js";
import { decksOf, pageData } from "./embedded_data.js";

const present = document.querySelector(".present");
if (present && new URLSearchParams(location.search).get("present") === "1") location.replace(present.href);
const { decks, chapter } = pageData();
enliven(document.querySelector("main"), { decks: decksOf(decks), chapter });
