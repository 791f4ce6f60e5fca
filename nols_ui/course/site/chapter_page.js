// Brings a page of text and figures in the static course to life.

import { mountChapter } from "../lesson/reader.js";
import { embeddedSpecs, pageData } from "./embedded_data.js";

const presentLink = document.querySelector(".present");
if (presentLink && new URLSearchParams(location.search).get("present") === "1") location.replace(presentLink.href);
const data = pageData();
mountChapter(document.querySelector("main"), { specs: embeddedSpecs(data.specs), chapter: data.chapter });
