"""What is believed of each section once its history has been read.

Start with `posterior`. `assess` makes one by filtering under a fitted population, `from_parameters` and
`from_readings` where readings count as exact. `findings` words what the user should know.
"""
