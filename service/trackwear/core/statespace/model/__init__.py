"""The generative model of a group of sections, which docs/field-data.md writes out.

Start with `parameters`. `recovery` is what an intervention does to the level, `calendar` what all sections share
on one date, and `population` holds them together with the doubt about them. `stored` is their JSON.
"""
