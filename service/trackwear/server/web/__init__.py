"""The planner's pages: HTML and SVG made on the server, without scripts.

A page is a module with a router (`schedule`, `section`, `group`, `plan`), a template, and a line in `pages`. Start with
`section`: it loads what it shows through `section_view`, and hands that to `rendering.page`. `charts` and `strip`
lay out the drawings, and `words` writes numbers and dates. The pages that store are in `writing`.
"""
