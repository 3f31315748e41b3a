"""A dimensioned drawing of any part, as marks that the modules `svg`, `dxf` and `pdf` write out.

`facets`, `cover` and `lines` compute the `views`. `anchors` locates the model's callouts in them. `spans` and `leaders`
place the `labels` on the `paper` around each view. `drawing_sheet` lays the views out within the `frame`.
"""
