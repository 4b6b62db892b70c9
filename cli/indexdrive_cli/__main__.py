from indexdrive_cli.main import main

raise SystemExit(main())
