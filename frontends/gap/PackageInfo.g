SetPackageInfo(rec(
  PackageName := "groupsift",
  Subtitle := "Says what a finite group is, given its generators",
  Version := "0.1.0",
  Date := "20/12/2026",
  License := "MIT OR Apache-2.0",
  Status := "other",
  PackageDoc := [],
  Dependencies := rec(
    GAP := ">= 4.12",
    NeededOtherPackages := [],
    SuggestedOtherPackages := [],
    ExternalConditions := []),
  AvailabilityTest := function()
    if Filename(DirectoriesPackagePrograms("groupsift"), "groupsift.so") = fail then
      LogPackageLoadingMessage(PACKAGE_WARNING, "run make in the package's folder first");
      return false;
    fi;
    return true;
  end,
  TestFile := "tst/testall.g"));
