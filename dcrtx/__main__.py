from dcrtx.cli import main

main()
