"""A dimensioned drawing of any part, as marks that `svg`, `dxf` and `pdf` write out.

`facets` and `lines` give the `views`; `anchors` finds the model's callouts on them; `spans` and `leaders` put
their `labels` on the `paper` around each view; and `sheet` lays the views out within the `frame`.
"""
