package_name_override: trackwear_client
# The generator knows neither type. The service tells a table's format from its content.
content_type_overrides:
  text/csv: application/octet-stream
  application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: application/octet-stream
