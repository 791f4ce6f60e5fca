// Brings a page of text and figures in the static course to life.

import { enliven } from "../../lesson/reader.js";

const present = document.querySelector(".present");
if (present && new URLSearchParams(location.search).get("present") === "1") location.replace(present.href);
enliven(document.querySelector("main"), JSON.parse(document.getElementById("data").textContent));
