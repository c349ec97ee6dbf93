"""The gamma wear process (Mercier, Meier-Hirmer and Roussignol 2012).

Start at `process`, then `risk`; `exceedance` and `density` hold their integrals. The process is linear in time
and additive: `clock` maps a power of age onto it, and `scale` maps levels that grow in proportion.
"""
