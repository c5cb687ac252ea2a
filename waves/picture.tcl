# Saves GTKWave's window as the PNG file that the environment names, and quits.
gtkwave::nop
gtkwave::/File/Grab_To_File $env(DROPIN_PICTURE)
gtkwave::/File/Quit
