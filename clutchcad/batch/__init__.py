"""Libraries: many parts into one folder, with a manifest. Only the workers load the CAD kernel.

`selection` finds the orders, `plan` names their files, `dispatch` has the workers build those that are not current,
and `folder` puts them in place. `index` writes the page to browse them by. `run` joins these.
"""
