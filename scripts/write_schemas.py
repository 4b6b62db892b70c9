"""Write the shipped JSON Schemas from the dataclasses that declare jobs and catalogs."""

import json

from indexdrive.drive.job import job_schema
from indexdrive.files.disk import write_atomically
from indexdrive.files.user_catalogs.schema import catalog_schema
from indexdrive_catalogs import SCHEMAS

for name, schema in (("catalog", catalog_schema()), ("job", job_schema())):
    text = json.dumps(schema, indent=1, ensure_ascii=False) + "\n"
    write_atomically(SCHEMAS / f"{name}.schema.json", text.encode("utf-8"))
