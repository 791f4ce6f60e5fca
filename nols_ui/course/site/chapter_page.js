// Brings a page of text and figures in the static course to life.

import { mountChapter } from "../lesson/reader.js";
import { pageData, specsOf } from "./embedded_data.js";

const present = document.querySelector(".present");
if (present && new URLSearchParams(location.search).get("present") === "1") location.replace(present.href);
const data = pageData();
const specs = data.specs;
const chapter = data.chapter;
mountChapter(document.querySelector("main"), { specs: specsOf(specs), chapter });
