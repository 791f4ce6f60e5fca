// An assignment in the static course.

import { mountAssignment } from "../../grading/assignment.js";
import { embeddedText, pageData } from "./embedded_data.js";

const data = pageData();
const assignment = data.assignment;
const app = data.app;
for (const task of assignment.tasks) task.variants = JSON.parse(embeddedText(task.variants));
mountAssignment(document.getElementById("assignment"), assignment, app);
