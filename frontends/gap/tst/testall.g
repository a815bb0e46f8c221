LoadPackage("groupsift");
TestDirectory(DirectoriesPackageLibrary("groupsift", "tst"), rec(exitGAP := true));
FORCE_QUIT_GAP(1);
