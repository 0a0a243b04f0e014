! A host in Fortran, which does what host.c does. It prints the concentrations of the column.
program host
  use PhreeqcRM
  use IPhreeqc
  use cheproo
  implicit none
  call column()
  call acid()
  call nodes()

contains

  subroutine expect(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    if (.not. holds) error stop what
  end subroutine

  subroutine ok(status)
    integer, intent(in) :: status
    call expect(status == 0, "a call succeeds")
  end subroutine

  subroutine column()
    integer :: id, step, initial(8, 7)
    real(8), allocatable :: c(:, :), inflow(:, :), calcium(:), selected(:, :)
    character(len=:), allocatable, save :: names(:), error
    character(len=20) :: name
    id = RM_Create(8, 1)
    call ok(RM_SetUnitsSolution(id, 2))
    call ok(RM_SetUnitsExchange(id, 1))
    call ok(RM_UseSolutionDensityVolume(id, 0))
    name = "dilute.dat"
    call ok(RM_LoadDatabase(id, name))
    call ok(RM_RunFile(id, 1, 1, 0, "exchange.pqi"))
    call expect(RM_FindComponents(id) == 8, "eight components")
    initial = spread([1, -1, 1, -1, -1, -1, -1], 1, 8)
    call ok(RM_InitialPhreeqc2Module(id, initial))
    call ok(RM_InitialPhreeqc2Concentrations(id, inflow, 1, [2]))
    call ok(RM_SetSelectedOutputOn(id, 1))
    do step = 0, 6
      if (step > 0) call ok(RM_SetConcentrations(id, eoshift(c, -1, inflow(1, :))))
      call ok(RM_RunCells(id))
      call ok(RM_GetConcentrations(id, c))
    end do
    print "(es25.17e3)", c

    call ok(RM_GetComponents(id, names))
    call ok(RM_GetComponent(id, 5, name))
    call ok(RM_GetIthConcentration(id, 5, calcium))
    call expect(names(4) == "Charge" .and. name == "Ca", "names count from 1")
    call expect(maxval(abs(calcium - c(:, 5))) <= 0, "components count from 1")
    call ok(RM_GetSelectedOutput(id, selected))
    call expect(all(shape(selected) == [8, 2]), "selected output is by cell and column")
    call expect(RM_SetConcentrations(id, c(:7, :)) == -3, "a short array is refused")
    call ok(RM_GetErrorString(id, error))
    call expect(index(error, "shape 8 by 8") > 0, "the error gives the shape")
    call ok(RM_Destroy(id))
  end subroutine

  subroutine acid()
    integer :: id, vtype, read
    real(8) :: pH
    character(len=40) :: text
    id = CreateIPhreeqc()
    call ok(LoadDatabase(id, "dilute.dat"))
    call ok(SetOutputStringOn(id, .true.))
    call expect(GetOutputStringOn(id), "switches are logical")
    call ok(RunString(id, "SOLUTION 1; pH 7 charge; Cl 1; SELECTED_OUTPUT; -reset false; -pH true"))
    call ok(GetSelectedOutputValue(id, 0, 1, vtype, pH, text))
    call expect(vtype == TT_STRING .and. text == "pH", "row 0 holds the headings")
    do read = 1, 4
      call ok(GetSelectedOutputValue(id, 1, 1, vtype, pH, text))
      call expect(vtype == TT_DOUBLE .and. abs(pH - 3.015d0) < 2d-3, "the pH of a millimole of HCl")
    end do
    call expect(SetBasicFortranCallback(id, callback) < 0, "a callback is refused")
    call GetComponent(id, 1, text)
    call expect(text == "Cl", "components count from 1")
    call GetVersionString(text)
    call expect(index(text, "cheproo") == 1, "the version names the program")
    call ok(DestroyIPhreeqc(id))
  end subroutine

  real(8) function callback(x)
    real(8), intent(in) :: x
    callback = x
  end function

  subroutine nodes()
    integer :: problem, id
    real(8), allocatable :: mobile(:, :), fresh(:), values(:)
    character(len=4096) :: file
    call get_command_argument(1, file)
    problem = Cheproo_Load(file)
    id = Cheproo_CreateNodes(problem, 2, 1, [2, 2], minerals=[1, 1], surfaces=[1, 1], porosity=[0.3d0, 0.3d0])
    call ok(Nodes_GetMobile(id, mobile))
    call ok(Nodes_GetWater(id, 1, fresh))
    mobile(1, :) = fresh
    call ok(Nodes_SetMobile(id, mobile))
    call ok(Nodes_React(id, 1d0))
    call ok(Nodes_Get(id, "total:Cl-", values))
    call expect(all(abs(values / [2d-7, 0.566d0] - 1) < 1d-3), "chloride is that of each node's water")
    call ok(Cheproo_Destroy(problem))
  end subroutine

end program
