from trackwear.cli import main

main(prog_name="trackwear")
