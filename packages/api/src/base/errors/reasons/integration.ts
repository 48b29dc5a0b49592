export const integrationReasons = {
  return_not_allowed: [400, "This URL is not one of the apps that sign in here."],
  invalid_service_key: [401, "The service key is missing, wrong or revoked."],
  scope_required: [403, "This service key lacks the scope that the call needs."],
  external_id_in_use: [409, "Another account has this external id."],
  import_interrupted: [409, "The import was stopped. Run it again to carry on: nobody is imported twice."],
  key_revoked: [409, "This service key is already revoked."],
  client_is_public: [409, "This client is public, so it has no secret."],
  client_id_in_use: [409, "Another client has this id."],
  group_exists: [409, "There is already a group with this name."],
  not_a_member: [403, "Your account may not use this app. To get access, ask the people who run it."],
  invalid_device_code: [
    400,
    "This code is wrong, has expired or was already used. Check the code on your device.",
  ],
  too_many_endpoints: [409, "There are already 20 webhook endpoints. Delete one first."],
} as const;
