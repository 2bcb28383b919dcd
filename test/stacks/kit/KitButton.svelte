<span><button><slot /></button></span>
