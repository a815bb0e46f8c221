LoadDynamicModule(Filename(DirectoriesPackagePrograms("groupsift"), "groupsift.so"));
