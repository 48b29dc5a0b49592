import { writeHelpPages } from "./help-pages";
import { createProgram } from "./program";

writeHelpPages(createProgram());
