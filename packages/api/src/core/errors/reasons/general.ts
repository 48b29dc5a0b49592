export const generalReasons = {
  invalid_input: [400, "The request is not valid."],
  unauthenticated: [401, "Sign in to continue."],
  forbidden: [403, "You are not allowed to do this."],
  origin_not_allowed: [403, "This request must come from one of the app's own pages."],
  step_up_required: [403, "Confirm with your passkey to continue."],
  not_found: [404, "That was not found."],
  method_not_allowed: [405, "Queries are sent with GET, and changes with POST."],
  payload_too_large: [413, "The request is larger than 128 KiB."],
  json_required: [415, "The request's body must be JSON."],
  rate_limited: [429, "There have been too many tries. Wait a while, then try again."],
  internal_error: [500, "Something went wrong on our side."],
  unavailable: [503, "The service is unavailable for the moment. Try again shortly."],
} as const;
