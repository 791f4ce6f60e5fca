// An assignment on a Streamlit page.

import { mountAssignment } from "../../grading/assignment.js";
import { followLinks } from "./streamlit_internals/dom.js";

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  if (host.shownAssignment === data.assignment) return;
  host.shownAssignment = data.assignment;
  mountAssignment(host, JSON.parse(data.assignment), "");
  followLinks(host, "a[href]");
}
