SetPackageInfo(rec(
  PackageName := "groupsift",
  Subtitle := "Says what a finite group is, given its generators",
  Version := "0.1.0",
  Date := "20/12/2026",
  License := "MIT OR Apache-2.0",
  Status := "other",
  AbstractHTML := "Giants, orders, composition factors, cycle bases and abundant elements.",
  # The package is not published, but GAP insists on addresses.
  PackageWWWHome := "https://",
  README_URL := "https://",
  PackageInfoURL := "https://",
  ArchiveURL := "https://",
  ArchiveFormats := ".tar.gz",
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
