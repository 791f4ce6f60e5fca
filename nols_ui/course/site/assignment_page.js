// An assignment in the static course.

import { mountAssignment } from "../../grading/assignment.js";
import { embeddedText, pageData } from "./embedded_data.js";

const data = pageData();
for (const task of data.assignment.tasks) task.variants = JSON.parse(embeddedText(task.variants));
mountAssignment(document.getElementById("assignment"), data.assignment, data.app);
