// The pieces that Keyfold's own pages share with the components of `keyfold/react`.
export { SignInForm } from "./sign-in-form";
export { SignUpForm } from "./sign-up-form";
export { FormWording } from "./wording";
