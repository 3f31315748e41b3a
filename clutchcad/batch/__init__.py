"""Export many parts into one folder, a library, with a manifest. Only the workers load the CAD kernel.

`export_library` is the entry point. `requested_parts` finds the orders, and `jobs` names their files. `dispatch` has
the workers build those that are not current, and `folder` puts them in place. `index` writes the page for browsing
them. `library_run` joins these steps.
"""
