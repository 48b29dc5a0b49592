-- The Postgres image runs this through psql on its first start. Keyfold's role owns one database, and is no superuser.
\getenv password DATABASE_PASSWORD
CREATE ROLE keyfold LOGIN PASSWORD :'password';
-- Otherwise a table made under this role would land in Keyfold's schema, which has the same name.
ALTER ROLE keyfold SET search_path = public;
CREATE DATABASE keyfold OWNER keyfold;
